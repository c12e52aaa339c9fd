import type { ReactNode } from "react";
import type { Session } from "@/lib/identity/sessions";
import { Row } from "../ui/list";
import { Moment } from "../ui/moment";

export function SessionRow({
  session: { origin },
  children,
}: {
  session: Session;
  children?: ReactNode;
}): ReactNode {
  return (
    <Row
      title={origin.device}
      detail={
        <>
          Since <Moment at={origin.at} /> · from {origin.ip}
        </>
      }
    >
      {children}
    </Row>
  );
}
