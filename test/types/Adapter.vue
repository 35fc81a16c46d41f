<script setup lang="ts">
import ErrorBoundary from 'error-boundary-element/vue';

const takeText = (text: string) => text;
</script>

<template>
  <ErrorBoundary
    :reset-keys="[1]"
    stop-propagation
    :auto-retry="3"
    :wrapper="false"
    failed-content="keep"
    @error-captured="({ info }) => takeText(info)"
    @reset="({ reason }) => takeText(reason)"
  >
    <template #fallback="{ resetErrorBoundary, retryCount }"
      ><button @click="resetErrorBoundary">{{ retryCount.toFixed() }}</button></template
    >
  </ErrorBoundary>
  <!-- @vue-expect-error Vue's nodes must stay where Vue put them -->
  <ErrorBoundary failed-content="disconnect" />
  <!-- @vue-expect-error params are an object -->
  <ErrorBoundary :params="1" />
</template>
