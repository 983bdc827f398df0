//! The names that C and flex give to every scanner.

const NO_PUTTING_BACK: &str =
    "nothing is put back. Use `followed_by`, or `give_back` in a callback";
const NO_READING_ON: &str = "the token ends with its pattern. Use `until`, or `bump` in a callback";
const ONE_SOURCE: &str = "a lexer has one source. Start another lexer";

/// What follows from a part of flex that no attribute stands for, and what to use in its place.
pub fn advice_for(word: &str) -> Option<&'static str> {
    Some(match word {
        "REJECT" => "the rule always wins. Narrow its pattern, or use `followed_by`",
        "yymore" => "the next token does not include this text. Use one rule, or `until`",
        "yyless" => "the whole match is consumed. Use `followed_by`, or `give_back` in a callback",
        "unput" | "yyunput" => NO_PUTTING_BACK,
        "input" | "yyinput" => NO_READING_ON,
        "yyterminate" => "lexing goes on. Stop in the code that takes the tokens",
        "yy_set_bol" => "`^` depends on the text alone. Use a mode",
        "yyrestart"
        | "yy_switch_to_buffer"
        | "yypush_buffer_state"
        | "yypop_buffer_state"
        | "yy_flush_buffer"
        | "YY_FLUSH_BUFFER"
        | "YY_NEW_FILE"
        | "switch_streams" => ONE_SOURCE,
        "yy_start" | "yy_cp" | "yy_bp" | "yy_c_buf_p" | "yy_hold_char" => {
            "flex's own state is not changed. Use a mode, `bump` or `give_back`"
        }
        _ => return None,
    })
}

/// Whether the word changes what the scanner does next, wherever it stands.
pub fn steers(word: &str) -> bool {
    matches!(word, "BEGIN" | "yy_push_state" | "yy_pop_state") || advice_for(word).is_some()
}

/// Whether the word gives the scanner another input. Outside actions, that starts a new run.
pub fn changes_source(word: &str) -> bool {
    advice_for(word) == Some(ONE_SOURCE)
}

pub fn ends_program(name: &str) -> bool {
    matches!(name, "exit" | "_exit" | "_Exit" | "abort" | "longjmp" | "YY_FATAL_ERROR")
}

pub fn is_type(word: &str) -> bool {
    const TYPES: &str = "int char short long signed unsigned bool float double void auto const";
    TYPES.split(' ').any(|known| known == word) || word.ends_with("_t")
}

/// Whether a call of this name comes back, and leaves the scanner alone.
pub fn is_library_function(name: &str) -> bool {
    const NAMES: &str = "ECHO yyerror yyset_extra yyset_lineno yyset_column yyset_lval yyset_lloc \
        yy_delete_buffer \
        assert printf fprintf sprintf snprintf vprintf vfprintf vsprintf vsnprintf sscanf puts \
        fputs putc fputc putchar fwrite fflush fclose perror va_start va_end free malloc calloc \
        realloc memcpy memmove memset strcpy strncpy strlcpy strcat strncat strlcat strdup strlen \
        atoi atol atof strtol strtoul strtod toupper tolower";
    NAMES.split(' ').any(|known| known == name.trim_start_matches('_'))
}

/// Whether `#include` of this file defines no macro that could steer a scanner.
pub fn is_plain_header(path: &str) -> bool {
    const NAMES: &str = "assert ctype errno fcntl float inttypes limits locale malloc math setjmp \
        signal stdarg stdbool stddef stdint stdio stdlib string strings time unistd wchar \
        algorithm fstream iostream map memory sstream vector";
    let name = path.strip_suffix(".h").unwrap_or(path);
    let is_from_yacc = path.contains(".tab.h");
    is_from_yacc || NAMES.split(' ').any(|it| it == name || name.strip_prefix('c') == Some(it))
}
