import { studyAddress } from "../common/address.js";
import { submit } from "../common/api.js";
import { find, findAs, make, refill, say } from "../common/dom.js";

const text = findAs("text", HTMLTextAreaElement);
const picker = findAs("files", HTMLInputElement);
const button = findAs("submit", HTMLButtonElement);

const chosenFiles = () => [...(picker.files ?? [])];
const studyFile = () => chosenFiles().find((file) => /\.(ya?ml|json)$/i.test(file.name));

/** The chosen study goes into the box, where it can be edited before the launch. */
async function loadFile() {
  const file = studyFile();
  if (!file) return;
  try {
    text.value = new TextDecoder("utf-8", { fatal: true }).decode(await file.arrayBuffer());
    say("launch-fault");
  } catch {
    say("launch-fault", `${file.name} cannot be read as UTF-8. Save it as that, and choose it again.`);
  }
}

async function launch() {
  const form = new FormData();
  form.append("study", new Blob([text.value]), studyFile()?.name ?? "study.yaml");
  for (const file of chosenFiles().filter((each) => each !== studyFile())) form.append("files", file);
  const study = await submit(form);
  refill(
    find("launched"),
    make(
      "p",
      {},
      study.state === "finished" ? "Nothing is left to solve in " : "Launched ",
      make("a", { href: studyAddress(study) }, study.name),
      ".",
    ),
    ...study.warnings.map((warning) => make("p", { className: "note" }, `Warning: ${warning}`)),
  );
}

export function offerLaunch() {
  picker.addEventListener("change", loadFile);
  find("launch").addEventListener("submit", (event) => {
    event.preventDefault();
    button.disabled = true;
    say("launch-fault");
    refill(find("launched"));
    launch()
      .catch((fault) => say("launch-fault", fault))
      .finally(() => {
        button.disabled = false;
      });
  });
}
