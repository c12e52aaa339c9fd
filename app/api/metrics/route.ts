export { scrape as GET } from "@/lib/api/app/metrics";
