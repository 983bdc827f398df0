/* Makes a flex scanner print its tokens and its unmatched bytes with their offsets.
 * TOKENS is defined as one X(NAME) for each name that the scanner returns. */
#include <stdio.h>
#include <stdlib.h>

#define X(name) name,
enum { NO_MORE_TOKENS, TOKENS };
#undef X
#define X(name) #name,
static const char *const token_names[] = { "", TOKENS };

static long token_start, token_end;
static int in_action;
extern int yyleng;
/* An action for the end of the file sets this if another is to follow it. */
static int goes_on;
static long empty_matches;

#define YY_USER_ACTION token_start = token_end; token_end += yyleng; in_action = 1;
/* The action may have called yyless. */
#define END_ACTION \
    if (in_action) token_end = token_start + yyleng; \
    if (token_end == token_start && ++empty_matches > 1000000) abort();
#define YY_BREAK { END_ACTION in_action = 0; break; }
#define ECHO printf("error %ld %ld\n", token_start, token_end)

int yylex(void);

int main(void) {
    for (int token; (token = yylex()) != NO_MORE_TOKENS; in_action = 0) {
        END_ACTION
        /* Only the action for the end of the file runs without YY_USER_ACTION. */
        printf("%s %ld %ld\n", token_names[token], in_action ? token_start : token_end, token_end);
        if (!in_action && !goes_on) break;
        goes_on = 0;
    }
    return 0;
}
