import { expect, test } from 'vitest';
import { rewrite } from '../../src/rewrite/transform/rewrite.ts';

test.each([
  ['infer', false, 'function Cart({ id }) { return <b onClick={() => buy(id)} />; }'],
  ['infer', false, 'const useCart = (id) => useContext(Carts)[id];'],
  ['infer', false, 'export default React.memo((props) => <b {...props} />);'],
  ['infer', true, 'function total(cart) { return cart.length; }'],
  ['infer', true, 'function Cart({ id }) { "use no memo"; return <b id={id} />; }'],
  ['annotation', true, 'function Cart({ id }) { return <b id={id} />; }'],
  ['annotation', false, 'function Cart({ id }) { "use memo"; return <b id={id} />; }'],
  ['all', false, 'function total(cart) { return cart.length; }'],
])('ahead of the React Compiler in its mode %s, it is %s that this is rewritten: %s', (reactCompiler, is, code) => {
  expect(!!rewrite(code, '/app/cart.jsx', { reactCompiler })).toBe(is);
});
