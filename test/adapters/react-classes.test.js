/* global React, h, render, boundary, failLater */
import { expect } from '@open-wc/testing';
import { until } from '../support/page.js';
import { expectBlamed, openReact, REACT_BUILDS } from './apps.js';

for (const build of REACT_BUILDS) {
  describe(`a class's lifecycle methods (${build})`, () => {
    it('are the same function at each read, so a listener that is one can be removed', async () => {
      const page = await openReact(build);
      const log = page.run(() => {
        const log = [];
        const card = React.createRef();
        class Plain extends React.Component {
          componentDidMount() {
            window.addEventListener('ping', this.componentDidUpdate);
            window.addEventListener('ping', this.componentWillUnmount);
          }
          componentDidUpdate(event) {
            log.push(event.type);
          }
          componentWillUnmount(event) {
            if (event) return log.push(event.type);
            window.removeEventListener('ping', this.componentDidUpdate);
            window.removeEventListener('ping', this.componentWillUnmount);
          }
          render = () => null;
        }
        class Bound extends Plain {
          constructor(props) {
            super(props);
            this.componentDidUpdate = this.componentDidUpdate.bind(this);
            window.addEventListener('ping', this.componentDidUpdate);
          }
        }
        const root = window.createRoot(window.app);
        window.flushSync(() => root.render(boundary('a', [h(Bound), h(Plain, { ref: card })])));
        log.push(card.current.componentDidMount === Plain.prototype.componentDidMount);
        window.dispatchEvent(new Event('ping'));
        root.unmount();
        log.push('unmounted');
        window.dispatchEvent(new Event('ping'));
        return log;
      });
      expect([...log]).to.eql([true, 'ping', 'ping', 'ping', 'unmounted']);
    });

    it("are their component's as a field, bound or inherited, and nobody's outside a boundary", async () => {
      const page = await openReact(build);
      page.run(() => {
        class Base extends React.Component {
          componentDidMount() {
            failLater(this.props.name);
          }
          render = () => null;
        }
        class Bound extends Base {
          componentDidMount = this.componentDidMount.bind(this);
        }
        class Field extends Base {
          componentDidMount = () => failLater(this.props.name);
        }
        const types = { bound: Bound, field: Field, inherited: class extends Base {} };
        render([
          ...Object.entries(types).map(([name, type]) => boundary(name, h(type, { name }))),
          h(Base, { key: 'page', name: 'page' }),
        ]);
      });
      await until(() => new Set(page.reported).size === 4);
      await page.settle();
      expect([...new Set(page.window.blamed)]).to.have.members([
        'bound:bound',
        'field:field',
        'inherited:inherited',
      ]);
    });

    it('do not give what they start on unmounting to the handler that removed them', async () => {
      const page = await openReact(build);
      page.run(() => {
        class Leaving extends React.Component {
          componentWillUnmount() {
            if (window.isArmed) failLater(this.props.id);
          }
          render = () => null;
        }
        function Part({ id, update }) {
          const [isShown, setShown] = React.useState(true);
          const onClick = () => update(() => setShown(false));
          return boundary(id, [h('button', { id, onClick }), isShown && h(Leaving, { id })]);
        }
        const updates = { flushed: window.flushSync, batched: (set) => set() };
        render(Object.entries(updates).map(([id, update]) => h(Part, { key: id, id, update })));
        window.isArmed = true;
      });
      for (const id of ['flushed', 'batched']) page.$(`#${id}`).click();
      await expectBlamed(page, 2, []);
    });
  });
}
