<script>
  let lastId = 0;
  let text = $state('');
  const todos = $state([]);
  const left = $derived(todos.filter(({ isDone }) => !isDone).length);

  function add({ key }) {
    if (key !== 'Enter') return;
    todos.push({ id: ++lastId, text, isDone: false });
    text = '';
  }
</script>

<h1>To do</h1>
<input class="new" bind:value={text} onkeydown={add} />
<ul>
  {#each todos as todo (todo.id)}
    <li class:done={todo.isDone}>
      <input class="toggle" type="checkbox" bind:checked={todo.isDone} />
      <label>{todo.text}</label>
      <button class="remove" onclick={() => todos.splice(todos.indexOf(todo), 1)}>Remove</button>
    </li>
  {/each}
</ul>
<footer>{left} left</footer>
