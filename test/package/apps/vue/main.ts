import { createApp, EffectScope } from 'vue';
import App from './App.vue';

const app = createApp(App).mount('#app');

/** Which of Vue's insides are not Vue's own. Its `run` sets the scope as the active one. */
Reflect.set(
  window,
  'changedInsides',
  () =>
    [
      Reflect.get(window, '__VUE_INSTANCE_SETTERS__').length > 1,
      !/_active/.test(String(EffectScope.prototype.run)),
      !/isMounted/.test(String(app.$.effect.fn)),
    ].filter(Boolean).length,
);
