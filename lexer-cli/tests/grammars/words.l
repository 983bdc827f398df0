%option noyywrap
DIGIT   [0-9]
%%
if          return IF;
[a-z]+      return WORD;
else        return ELSE;
{DIGIT}+$   return LAST_NUMBER;
[ \n]       ;
