import type { ComponentProps, ReactNode } from "react";

/** Its size is stated, so that nothing moves when it loads. */
export function ProductImage({ alt = "", ...image }: ComponentProps<"img">): ReactNode {
  return <img alt={alt} width={400} height={480} {...image} />;
}
