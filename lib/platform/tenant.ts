/** The one tenant that this app serves. */
export const TENANT = {
  id: "demo_dev",
  organizationId: "f_ecom_demo_dev",
  defaultChannel: "RefArch",
  shopName: "Oakum",
} as const;
