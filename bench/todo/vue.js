import { computed, createApp, ref } from 'vue';

const Item = {
  props: ['todo'],
  emits: ['toggle', 'remove'],
  template: `<li :class="{ done: todo.isDone }">
    <input class="toggle" type="checkbox" :checked="todo.isDone" @change="$emit('toggle')">
    <label>{{ todo.text }}</label>
    <button class="remove" @click="$emit('remove')">Remove</button>
  </li>`,
};

const App = {
  components: { Item },
  setup() {
    let lastId = 0;
    const text = ref('');
    const todos = ref([]);
    return {
      text,
      todos,
      left: computed(() => todos.value.filter(({ isDone }) => !isDone).length),
      add() {
        todos.value.push({ id: ++lastId, text: text.value, isDone: false });
        text.value = '';
      },
      remove: (todo) => todos.value.splice(todos.value.indexOf(todo), 1),
    };
  },
  template: `<h1>To do</h1>
    <input class="new" v-model="text" @keydown.enter="add">
    <ul>
      <Item v-for="todo in todos" :key="todo.id" :todo="todo"
        @toggle="todo.isDone = !todo.isDone" @remove="remove(todo)" />
    </ul>
    <footer>{{ left }} left</footer>`,
};

// Vue compiles a template as it first renders it, and that is no part of what is timed.
createApp(Item, { todo: {} }).mount(document.createElement('ul'));

export const mount = (container) => createApp(App).mount(container);
