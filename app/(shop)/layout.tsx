export { ShopFrame as default } from "@/components/layout/shop-frame";
