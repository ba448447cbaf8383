const stock = new Map<string, number>();

if (!stock.size) throw new RangeError('the stock list is empty');
