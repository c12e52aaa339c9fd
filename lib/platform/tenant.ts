/** The one tenant that this app serves. */
export const TENANT = {
  id: "demo_dev",
  organizationId: "f_ecom_demo_dev",
  defaultChannel: "RefArch",
  kiboTenantId: 1,
  kiboSiteId: 1,
  shopName: "Oakum",
} as const;

export const CHANNEL_PATTERN = /^[\w-]{1,100}$/;
