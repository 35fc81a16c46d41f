import { createApp, h, onMounted, onUnmounted, ref } from 'vue';
import { prices } from './store.js';

const Card = {
  props: ['name'],
  setup(props) {
    const price = ref(0);
    const isSaving = ref(false);
    let stop;
    onMounted(() => (stop = prices.subscribe((all) => (price.value = all[props.name]))));
    onUnmounted(() => stop());
    async function save() {
      isSaving.value = true;
      await prices.save(props.name, price.value);
      isSaving.value = false;
    }
    return () =>
      h('article', { class: 'card' }, [
        h('h2', props.name),
        h('output', price.value.toFixed(2)),
        h('button', { disabled: isSaving.value, onClick: save }, 'Save'),
      ]);
  },
};

export const mount = (container, names) =>
  createApp({ render: () => names.map((name) => h(Card, { key: name, name })) }).mount(container);
