import NextLink from "next/link";
import type { ComponentProps, ReactNode } from "react";

/** Every page is made per request, so a prefetch would cost the server a render and bring nothing to show. */
export function Link(props: ComponentProps<typeof NextLink>): ReactNode {
  return <NextLink prefetch={false} {...props} />;
}
