export interface Item {
  name: string;
  price: number;
  quantity: number;
}

export interface Cart {
  items: Item[];
}

const cost = ({ price, quantity }: Item): number => price * quantity;

export function total(cart: Cart): number {
  return cart.items.reduce((sum, item) => sum + cost(item), 0);
}

/** Complains as a library would: the mistake is its caller's. */
export function discount(percent: number): number {
  if (percent > 100) Carp.croak(`a discount of ${percent}% is more than the price`);
  if (percent > 50) Carp.carp(`a discount of ${percent}% needs a manager`);
  return 1 - percent / 100;
}
