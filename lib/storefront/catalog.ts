export type Product = { slug: string; name: string; material: string; priceCents: number };

/** Each product's picture is public/products/{slug}.svg. */
export const PRODUCTS: Product[] = [
  { slug: "morning-mug", name: "Morning mug", material: "Dipped stoneware", priceCents: 2800 },
  {
    slug: "round-teapot",
    name: "Round teapot",
    material: "Moss glaze, cane handle",
    priceCents: 7400,
  },
  { slug: "nesting-bowls", name: "Nesting bowls", material: "Set of three", priceCents: 6200 },
  { slug: "bud-vase", name: "Bud vase", material: "Ribbed terracotta", priceCents: 3600 },
  { slug: "serving-board", name: "Serving board", material: "Oiled walnut", priceCents: 5800 },
  { slug: "pour-over", name: "Pour-over carafe", material: "Glass and oak", priceCents: 4900 },
  {
    slug: "taper-holders",
    name: "Taper holders",
    material: "Solid brass, a pair",
    priceCents: 4400,
  },
  { slug: "linen-towel", name: "Kitchen towel", material: "Washed linen", priceCents: 1900 },
];

const dollars = new Intl.NumberFormat("en-US", {
  style: "currency",
  currency: "USD",
  trailingZeroDisplay: "stripIfInteger",
});

export function formatPrice(cents: number): string {
  return dollars.format(cents / 100);
}
