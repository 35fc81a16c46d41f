<script setup lang="ts">
import ErrorBoundary from 'error-boundary-element/vue';

const takeText = (text: string) => text;
</script>

<template>
  <ErrorBoundary
    :reset-keys="[1]"
    stop-propagation
    @error-captured="({ info }) => takeText(info)"
    @reset="({ reason }) => takeText(reason)"
  >
    <template #fallback="{ resetErrorBoundary }"><button @click="resetErrorBoundary" /></template>
  </ErrorBoundary>
  <!-- @vue-expect-error params are an object -->
  <ErrorBoundary :params="1" />
</template>
