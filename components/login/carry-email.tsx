"use client";

import { useEffect } from "react";

/** In memory only: a URL would leave the address in the history. */
let carried = "";

/** Takes the typed address along a link between the login, register and forgotten-password pages. */
export function CarryEmail(): null {
  useEffect(() => {
    const input = document.querySelector<HTMLInputElement>("main input[name=email]");
    if (!input) return;
    if (carried) input.value = carried;
    carried = "";
    function carry({ target }: MouseEvent): void {
      if (input && target instanceof Element && target.closest("main a")) carried = input.value;
    }
    document.addEventListener("click", carry, true);
    return () => document.removeEventListener("click", carry, true);
  }, []);
  return null;
}
