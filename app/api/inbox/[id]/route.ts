export { showMail as GET } from "@/lib/api/app/inbox";
