import type { ReactNode } from "react";
import type { OrderLine } from "@/lib/platform/schema";
import type { FormAction } from "@/lib/storefront/forms/state";
import { formats } from "@/lib/storefront/language/formats";
import { words } from "@/lib/storefront/language/words";
import { MAX_QUANTITY } from "@/lib/storefront/shop/cart";
import { Form } from "../forms/form";
import { Link } from "../ui/link";
import { forScreenReaders } from "../ui/rich-text";
import { ProductImage } from "./product-image";
import { QuantityStepper } from "./quantity-stepper";

export async function CartLine({
  line,
  action,
}: {
  line: OrderLine;
  action: FormAction;
}): Promise<ReactNode> {
  const [t, format] = [await words(), await formats()];
  const { slug, name, quantity, priceCents } = line;
  return (
    <li className="flex gap-4 py-5">
      <ProductImage slug={slug} className="w-20 self-start rounded-xl sm:w-24" />
      <div className="grid min-w-0 grow grid-cols-1 content-between gap-3">
        <div className="flex justify-between gap-3">
          <Link href={`/products/${slug}`} className="font-medium wrap-anywhere hover:underline">
            {name}
          </Link>
          <p className="whitespace-nowrap tabular-nums">{format.price(priceCents * quantity)}</p>
        </div>
        <Form action={action} hidden={{ slug }} queues>
          <div className="flex flex-wrap items-center justify-between gap-2">
            <QuantityStepper
              quantity={quantity}
              max={MAX_QUANTITY}
              labels={{
                less: t("cart.less", { name }),
                more: t("cart.more", { name }),
                quantity: t("cart.quantity", { count: "{count}" }),
              }}
            />
            <button name="quantity" value={0} className="link cursor-pointer py-2 text-sm">
              {t.rich("cart.remove", { name, hidden: forScreenReaders })}
            </button>
          </div>
        </Form>
      </div>
    </li>
  );
}
