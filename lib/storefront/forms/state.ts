/** Why a form was refused. `form` is for what concerns no single field. */
export type FormErrors = Partial<Record<string, string>>;

/** What a form shows after a refusal. It crosses to the browser. */
export type FormState = {
  errors: FormErrors;
  /** What was typed, except passwords. */
  values: Partial<Record<string, string>>;
  /** New with each reply, so that sending the form again is not taken for a double click. */
  replyId: string;
};

export type FormAction = (previous: FormState, data: FormData) => Promise<FormState>;

export type FormResult =
  | { errors: FormErrors }
  /** A `sessionId` logs the browser in, and null logs it out. */
  | { redirectTo: string; sessionId?: string | null };
