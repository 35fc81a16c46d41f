<script setup lang="ts">
import 'error-boundary-element/vue';

const takeText = (text: string) => text;
</script>

<template>
  <error-boundary
    reset-keys="a"
    auto-retry="3"
    catch-resources="img"
    @boundary-error="({ detail }) => takeText(detail.info.source)"
  />
  <!-- @vue-expect-error a tag name is text -->
  <error-boundary :fallback-element="1" />
</template>
