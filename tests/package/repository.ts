import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";

/** Makes a repository of what a commit of this working tree would hold. */
export async function copyRepository(folder, run) {
  const files = await run(
    ".",
    "git",
    ..."ls-files -z --cached --others --exclude-standard".split(" "),
  );
  for (const file of files.split("\0").filter(existsSync)) cpSync(file, join(folder, file));
  const author = ["user.name=test", "user.email=test@example.com", "commit.gpgsign=false"];
  await run(folder, "git", "init");
  await run(folder, "git", "add", ".");
  await run(folder, "git", ...author.flatMap((setting) => ["-c", setting]), "commit", "-qm", "All");
}
