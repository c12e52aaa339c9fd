import { COMMERCE_APIS } from "./commerce/routes";
import { CUSTOMERS_API } from "./customers/routes";
import type { Api } from "./http/router";
import { KIBO_API } from "./kibo/routes";
import { OTP_API } from "./otp/routes";
import { SLAS_API } from "./slas/routes";

/** Every route table. The OpenAPI file and the sandbox's faults are made from this list. */
export const VENDOR_APIS: Api[] = [SLAS_API, CUSTOMERS_API, ...COMMERCE_APIS, KIBO_API, OTP_API];
