/* SQL in either case, with a stack of start conditions for nested comments. */
%option noyywrap case-insensitive stack
%x COMMENT

SPACE   [ \t\r\n]

%%
SELECT                      return SELECT;
from                        return FROM;
Where                       return WHERE;
not{SPACE}+null             return NOT_NULL;
end/{SPACE}*;               return BLOCK_END;
(?-i:NULL)                  return SHOUTED_NULL;
x'[0-9a-f]*'                return BLOB;
[a-z_\200-\377][[:lower:]0-9_$\x80-\xff]*   return NAME;
[0-9]+(\.[0-9]*)?(e[0-9]+)? return NUMBER;
'([^']|'')*'                return STRING;
<INITIAL,COMMENT>"/*"       yy_push_state(COMMENT);
<COMMENT>"*/"               yy_pop_state();
<COMMENT>(?s:.)             ;
"--".*$                     ;
{SPACE}+                    ;
[[:punct:]]{-}['_]          return SIGN;
.                           return OTHER;
