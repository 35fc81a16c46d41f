function templateOf(html) {
  const template = Object.assign(document.createElement('template'), { innerHTML: html });
  return () => document.importNode(template.content, true);
}

const item = templateOf(`<style>.done { text-decoration: line-through }</style>
  <li><input class="toggle" type="checkbox"><label></label><button class="remove">Remove</button></li>`);

const app = templateOf(`<h1>To do</h1><input class="new"><ul></ul><footer></footer>`);

class TodoItem extends HTMLElement {
  static observedAttributes = ['text', 'completed'];

  constructor() {
    super();
    this.attachShadow({ mode: 'open' }).append(item());
  }

  connectedCallback() {
    this.#find('.toggle').addEventListener('click', this.#toggle);
    this.#find('.remove').addEventListener('click', this.#remove);
  }

  disconnectedCallback() {
    this.#find('.toggle').removeEventListener('click', this.#toggle);
    this.#find('.remove').removeEventListener('click', this.#remove);
  }

  attributeChangedCallback(name, _, value) {
    if (name === 'text') this.#find('label').textContent = value;
    else this.#find('li').classList.toggle('done', value !== null);
  }

  #find = (selector) => this.shadowRoot.querySelector(selector);
  #toggle = () => this.dispatchEvent(new CustomEvent('toggle-item', { bubbles: true }));
  #remove = () => this.dispatchEvent(new CustomEvent('remove-item', { bubbles: true }));
}

class TodoApp extends HTMLElement {
  connectedCallback() {
    const root = this.attachShadow({ mode: 'open' });
    root.append(app());
    const [input, list, footer] = root.querySelectorAll('input, ul, footer');
    const count = () =>
      (footer.textContent = `${list.querySelectorAll(':not([completed])').length} left`);

    input.addEventListener('keydown', ({ key }) => {
      if (key !== 'Enter') return;
      const added = document.createElement('todo-item');
      added.setAttribute('text', input.value);
      list.append(added);
      input.value = '';
      count();
    });
    list.addEventListener('toggle-item', ({ target }) => {
      target.toggleAttribute('completed');
      count();
    });
    list.addEventListener('remove-item', ({ target }) => {
      target.remove();
      count();
    });
  }
}

customElements.define('todo-item', TodoItem);
customElements.define('todo-app', TodoApp);

export const mount = (container) => container.append(document.createElement('todo-app'));
