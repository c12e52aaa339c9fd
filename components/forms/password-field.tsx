"use client";

import { use, useState, type ReactNode } from "react";
import { useHydrated } from "../ui/use-hydrated";
import { FormContext } from "./action-form";
import { Field } from "./field";

type Props = {
  name?: string;
  label?: string;
  autoComplete: "new-password" | "current-password";
  hint?: string;
};

export function PasswordField({
  name = "password",
  label = "Password",
  autoComplete,
  hint,
}: Props): ReactNode {
  const [isShown, setShown] = useState(false);
  const { errors } = use(FormContext);
  const toggle = useHydrated() && (
    <button
      type="button"
      onClick={() => setShown(!isShown)}
      className="absolute inset-y-1 right-1 w-16 cursor-pointer rounded-lg text-sm font-medium text-moss hover:bg-sand"
    >
      {isShown ? "Hide" : "Show"}
      <span className="sr-only">{` ${label.toLowerCase()}`}</span>
    </button>
  );
  return (
    <Field
      name={name}
      label={label}
      type={isShown ? "text" : "password"}
      autoComplete={autoComplete}
      autoCapitalize="none"
      spellCheck={false}
      hint={errors[name] ? undefined : hint}
      addOn={toggle}
      className="pr-18"
    />
  );
}
