// Starts the page, on the work of a link, the last work, or the first example.

import "../../cli/src/commands/report/parts.css";
import "./style/page.css";
import "./style/editor.css";
import "./style/panels.css";

import { welcome } from "virtual:welcome";

import { connectButtons } from "./commands.ts";
import { PREFIX, workOf } from "./link.ts";
import { announce, reasonOf } from "./notice.ts";
import { lastPiece, newPiece, type Piece } from "./shelf.ts";
import { connectTheme } from "./theme.ts";
import { Workbench } from "./workbench.ts";

async function pieceOfLink(): Promise<Piece | undefined> {
  if (!location.hash.startsWith(PREFIX)) return undefined;
  try {
    const work = await workOf(location.hash);
    // A reload must show the edits, and not the link's text again.
    history.replaceState(null, "", location.pathname + location.search);
    return newPiece({ title: `${work.files[0]?.name}, from a link`, work });
  } catch (error) {
    announce(`This link cannot be opened: ${reasonOf(error)}. Ask for it again. Your own work is as you left it.`);
    return undefined;
  }
}

connectTheme();
const workbench = new Workbench();
connectButtons(workbench);
workbench.open((await pieceOfLink()) ?? lastPiece() ?? newPiece(welcome));
addEventListener("hashchange", async () => {
  const piece = await pieceOfLink();
  if (piece) workbench.open(piece);
});
