import type { ComponentProps, ReactNode } from "react";

/** Its size is stated, so that nothing moves when it loads. */
export function ProductImage({
  slug,
  alt = "",
  ...image
}: ComponentProps<"img"> & { slug: string }): ReactNode {
  return <img src={`/images/${slug}.svg`} alt={alt} width={400} height={480} {...image} />;
}
