/* A desk calculator: definitions, quoted text, counts and `|` actions. */
%option noyywrap

DIGIT     [0-9]
HEX-DIGIT [[:xdigit:]]
EXPONENT  [eE][-+]?{DIGIT}{1,3}
NAME      [[:alpha:]_][[:alnum:]_]*

%%
"let"                             return LET;
"**"                              |
"^"                               return POWER;
0[xX]{HEX-DIGIT}+                 |
{DIGIT}+                          { return INTEGER; }
{DIGIT}+"."{DIGIT}*{EXPONENT}?    |
{DIGIT}+{EXPONENT}                { return (REAL); }
{NAME}                            return NAME;
"sqrt"                            return SQRT; /* Too late: NAME takes it. */
"("                               return LEFT_PAREN;
")"                               return RIGHT_PAREN;
[-+*/=]                           return OPERATOR;
\n                                return END_OF_LINE;
[ \t\r]*                          /* An empty match never wins. */
#.*                               ;
<<EOF>>                           return END_OF_FILE;
