<script setup lang="ts">
import ErrorBoundary from 'error-boundary-element/vue';
import { write } from '../store.ts';
import Card from './Card.vue';
</script>

<template>
  <div v-for="id of ['a', 'b']" :id="id" :key="id">
    <ErrorBoundary><Card :name="id" /></ErrorBoundary>
  </div>
  <div id="writer">
    <ErrorBoundary><button @click="write">Write</button></ErrorBoundary>
  </div>
</template>
