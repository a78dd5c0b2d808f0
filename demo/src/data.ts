export const STATUSES = ['open', 'packed', 'shipped'] as const;
export const SORTS = ['newest', 'customer', 'total'] as const;

export type Status = (typeof STATUSES)[number];
export type Sort = (typeof SORTS)[number];

export interface Line {
  id: number;
  product: string;
  quantity: number;
  price: number;
}

export interface Order {
  id: number;
  customer: string;
  status: Status;
  lines: Line[];
}

const CUSTOMERS = [
  'Harbour Café',
  'Northside Books',
  'Mill Lane Bakery',
  'The Corner Deli',
  'Station Kiosk',
  'Riverside Hotel',
  'Old Town Library',
];
const PRODUCTS: [string, number][] = [
  ['House blend, 1 kg', 18.5],
  ['Single origin, 1 kg', 27],
  ['Decaf, 500 g', 11.25],
  ['Filter papers, box of 500', 9.9],
  ['Oat milk, case of 12', 21.6],
];

export const orders: Order[] = Array.from({ length: 40 }, (_, index) => ({
  id: 1040 - index,
  customer: CUSTOMERS[(index * 3) % CUSTOMERS.length],
  status: STATUSES[index < 12 ? index % 3 : 1 + Math.sign(index % 5)],
  lines: Array.from({ length: 2 + (index % 3) }, (_, line) => {
    const [product, price] = PRODUCTS[(index + line) % PRODUCTS.length];
    return { id: line + 1, product, price, quantity: 1 + ((index * 7 + line * 3) % 9) };
  }),
}));

/** The demo has no server, so the tab's storage keeps what a server would. */
export const session = {
  get user(): string {
    return sessionStorage.getItem('user') ?? '';
  },
  set user(name: string) {
    sessionStorage.setItem('user', name);
  },
};

export function readNote(orderId: unknown): string {
  return sessionStorage.getItem(`note:${orderId}`) ?? '';
}

export function saveNote(orderId: number, note: string): void {
  sessionStorage.setItem(`note:${orderId}`, note);
}

export function totalOf({ lines }: Order): number {
  return lines.reduce((sum, { quantity, price }) => sum + quantity * price, 0);
}

export const money = new Intl.NumberFormat('en', { style: 'currency', currency: 'EUR' }).format;

/** Lower case and without accents, so that "cafe" finds "Café". */
function searchable(text: string): string {
  return text
    .normalize('NFD')
    .replace(/\p{Mark}/gu, '')
    .toLowerCase()
    .trim();
}

const COMPARE: Record<Sort, (a: Order, b: Order) => number> = {
  newest: (a, b) => b.id - a.id,
  customer: (a, b) => a.customer.localeCompare(b.customer),
  total: (a, b) => totalOf(b) - totalOf(a),
};

/** This function stands in for a server, so it takes a moment. */
export async function findOrders(
  text: string,
  status: Status | 'all',
  sort: Sort,
): Promise<Order[]> {
  await new Promise((resolve) => setTimeout(resolve, 60));
  return orders
    .filter((order) => status === 'all' || order.status === status)
    .filter((order) => searchable(`${order.id} ${order.customer}`).includes(searchable(text)))
    .sort(COMPARE[sort]);
}

const askedFor = new Set<Line>();

/** Slow, and it fails the first time for decaf, to show the progress bar and an error boundary. */
export async function findLine(orderId: unknown, lineId: unknown): Promise<Line | undefined> {
  await new Promise((resolve) => setTimeout(resolve, 300));
  const line = orders.find(({ id }) => id === orderId)?.lines.find(({ id }) => id === lineId);
  if (!line?.product.startsWith('Decaf') || askedFor.has(line)) return line;
  askedFor.add(line);
  throw new Error('The stock system did not answer');
}
