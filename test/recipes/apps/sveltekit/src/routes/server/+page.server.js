import { fail } from '@sveltejs/kit';
import { total } from '../../lib/orders.js';

export const actions = {
  async save({ request }) {
    total({ id: (await request.formData()).get('id') });
  },
  refuse: () => fail(400, { said: 'refused' }),
};
