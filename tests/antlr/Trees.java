import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.antlr.v4.runtime.*;
import org.antlr.v4.runtime.tree.ParseTree;

/**
 * Writes the trees of a parser that ANTLR has generated, for scripts/check-antlr-wrappers.
 *
 * <p>Arguments: the grammar's name, a file with a start rule, a tab and a path on each line, and the
 * output file. That gets a line for each input: `llano parse --format sexp` of it, or nothing if it is refused.
 */
public class Trees {
    static class Errors extends BaseErrorListener {
        boolean any;

        @Override
        public void syntaxError(Recognizer<?, ?> by, Object symbol, int line, int column, String message, RecognitionException cause) {
            any = true;
        }
    }

    public static void main(String[] arguments) throws Exception {
        try (PrintWriter out = new PrintWriter(arguments[2], StandardCharsets.UTF_8)) {
            for (String line : Files.readAllLines(Path.of(arguments[1]))) {
                String[] fields = line.split("\t");
                out.print(tree(arguments[0], fields[0], fields[1]) + "\n");
            }
        }
    }

    static String tree(String grammar, String start, String path) throws Exception {
        Lexer lexer = (Lexer) Class.forName(grammar + "Lexer").getConstructor(CharStream.class).newInstance(CharStreams.fromFileName(path));
        TokenStream tokens = new CommonTokenStream(lexer);
        Parser parser = (Parser) Class.forName(grammar + "Parser").getConstructor(TokenStream.class).newInstance(tokens);
        Errors errors = new Errors();
        lexer.removeErrorListeners();
        lexer.addErrorListener(errors);
        parser.removeErrorListeners();
        parser.addErrorListener(errors);
        StringBuilder text = new StringBuilder();
        write((ParseTree) parser.getClass().getMethod(start).invoke(parser), parser, text);
        return errors.any || tokens.LA(1) != Token.EOF ? "" : text.toString();
    }

    static void write(ParseTree node, Parser parser, StringBuilder text) {
        if (node.getPayload() instanceof RuleContext rule) {
            text.append('(').append(parser.getRuleNames()[rule.getRuleIndex()]).append(' ');
            for (int child = 0; child < node.getChildCount(); child++) write(node.getChild(child), parser, text);
            text.append(')');
        } else if (((Token) node.getPayload()).getType() != Token.EOF) {
            text.append('"');
            node.getText().chars().forEach(c -> text.append(c < ' ' || c == '"' || c == '\\' ? "\\u%04x".formatted(c) : (char) c));
            text.append('"');
        }
    }
}
