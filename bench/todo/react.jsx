import { memo, useReducer } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';

let lastId = 0;

function reduce(todos, { type, id, text }) {
  if (type === 'add') return [...todos, { id, text, isDone: false }];
  if (type === 'remove') return todos.filter((todo) => todo.id !== id);
  return todos.map((todo) => (todo.id === id ? { ...todo, isDone: !todo.isDone } : todo));
}

const Item = memo(function Item({ todo: { id, text, isDone }, dispatch }) {
  return (
    <li className={isDone ? 'done' : ''}>
      <input
        className="toggle"
        type="checkbox"
        checked={isDone}
        onChange={() => dispatch({ type: 'toggle', id })}
      />
      <label>{text}</label>
      <button className="remove" onClick={() => dispatch({ type: 'remove', id })}>
        Remove
      </button>
    </li>
  );
});

function App() {
  const [todos, dispatch] = useReducer(reduce, []);
  function add({ key, target }) {
    if (key !== 'Enter') return;
    dispatch({ type: 'add', id: ++lastId, text: target.value });
    target.value = '';
  }
  return (
    <>
      <h1>To do</h1>
      <input className="new" onKeyDown={add} />
      <ul>
        {todos.map((todo) => (
          <Item key={todo.id} todo={todo} dispatch={dispatch} />
        ))}
      </ul>
      <footer>{todos.filter(({ isDone }) => !isDone).length} left</footer>
    </>
  );
}

export const mount = (container) => flushSync(() => createRoot(container).render(<App />));
