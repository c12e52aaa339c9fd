import type { ReactNode } from "react";
import { EmailAddress } from "./email-address";
import { Link } from "./link";
import { PhoneNumber } from "./phone-number";

// What the tags in a message stand for.

type Tag = (chunks: ReactNode) => ReactNode;

export function linkTo(href: string): Tag {
  return function LinkTag(chunks) {
    return (
      <Link href={href} className="link inline-block">
        {chunks}
      </Link>
    );
  };
}

/** An empty tag, filled with an email address or a phone number. */
export function addressTag(address: string): Tag {
  return function AddressTag() {
    return address.includes("@") ? (
      <EmailAddress email={address} />
    ) : (
      <PhoneNumber phone={address} />
    );
  };
}

export const forScreenReaders: Tag = (chunks) => <span className="sr-only">{chunks}</span>;
