export { authorize as GET } from "@/lib/api/slas/authorize";
