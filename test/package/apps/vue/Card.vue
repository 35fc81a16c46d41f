<script setup lang="ts">
import { onUnmounted, ref } from 'vue';
import { priceOf, subscribe } from '../store.ts';

const { name } = defineProps<{ name: string }>();
const total = ref(0);
const stop = subscribe(() => {
  total.value += priceOf(name)!.valueOf(); // Throws.
});
onUnmounted(stop);
</script>

<template>
  <output>Total {{ total }}</output>
</template>
