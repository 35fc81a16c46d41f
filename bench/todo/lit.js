import { css, html, LitElement } from 'lit';
import { repeat } from 'lit/directives/repeat.js';

class TodoItem extends LitElement {
  static properties = { todo: { attribute: false } };
  static styles = css`
    .done {
      text-decoration: line-through;
    }
  `;

  render() {
    const { text, isDone } = this.todo;
    return html`<li class=${isDone ? 'done' : ''}>
      <input class="toggle" type="checkbox" .checked=${isDone} @change=${this.#toggle} />
      <label>${text}</label>
      <button class="remove" @click=${this.#remove}>Remove</button>
    </li>`;
  }

  #toggle() {
    this.dispatchEvent(new CustomEvent('toggle-item', { bubbles: true, detail: this.todo.id }));
  }

  #remove() {
    this.dispatchEvent(new CustomEvent('remove-item', { bubbles: true, detail: this.todo.id }));
  }
}

class TodoApp extends LitElement {
  static properties = { todos: { state: true } };
  #lastId = 0;

  constructor() {
    super();
    this.todos = [];
  }

  render() {
    return html`<h1>To do</h1>
      <input class="new" @keydown=${this.#add} />
      <ul @toggle-item=${this.#toggle} @remove-item=${this.#remove}>
        ${repeat(
          this.todos,
          ({ id }) => id,
          (todo) => html`<todo-item .todo=${todo}></todo-item>`,
        )}
      </ul>
      <footer>${this.todos.filter(({ isDone }) => !isDone).length} left</footer>`;
  }

  #add({ key, target }) {
    if (key !== 'Enter') return;
    this.todos = [...this.todos, { id: ++this.#lastId, text: target.value, isDone: false }];
    target.value = '';
  }

  #toggle({ detail: id }) {
    this.todos = this.todos.map((todo) =>
      todo.id === id ? { ...todo, isDone: !todo.isDone } : todo,
    );
  }

  #remove({ detail: id }) {
    this.todos = this.todos.filter((todo) => todo.id !== id);
  }
}

customElements.define('todo-item', TodoItem);
customElements.define('todo-app', TodoApp);

export const mount = (container) => container.append(document.createElement('todo-app'));
