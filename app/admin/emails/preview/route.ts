export { previewDraft as POST, previewSaved as GET } from "@/lib/console/template-preview";
