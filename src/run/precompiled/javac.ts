import { hasBuiltInCompile } from "../languages/languages.js";
import { MADE, type Recipe } from "./recipe.js";

const PATH = ".javac.jsa";

/** The compiler's own classes, ready to be mapped. The JVM passes over an archive that another JDK made. */
export const javacArchive: Recipe = {
  path: PATH,
  paysAfter: 6,
  fits: ({ language }) => hasBuiltInCompile(language, "java"),
  suits: () => true,
  seed: [
    "Main.java",
    `import java.util.*;
public class Main {
  public static void main(String[] args) {
    List<int[]> list = new ArrayList<>();
    list.sort((left, right) -> left[0] - right[0]);
    for (int[] item : list) System.out.println("item " + item[0]);
  }
}
`,
  ],
  makeCommand: (command) => [...command, `-J-XX:ArchiveClassesAtExit=${MADE}`],
  useCommand: (command) => [...command, `-J-XX:SharedArchiveFile=${PATH}`, "-J-Xlog:disable"],
};
