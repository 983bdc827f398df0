/* C, with exclusive start conditions, scopes and line anchors. */
%option noyywrap
%x COMMENT STRING
%s DIRECTIVE

D   [0-9]
L   [a-zA-Z_]
H   [a-fA-F0-9]
E   [Ee][+-]?{D}+
IS  (u|U|l|L)*

%%
"/*"                        BEGIN(COMMENT);
<COMMENT>{
    "*"+"/"                 BEGIN(INITIAL);
    [^*]+                   |
    "*"+[^*/]*              ;
}
"//".*                      { /* A comment with a } in it. */ }

^[ \t]*#[ \t]*{L}+          { BEGIN DIRECTIVE; return DIRECTIVE_NAME; }
<DIRECTIVE>\<[^>\n ]+\.h>   return HEADER;
<DIRECTIVE>\n               { BEGIN 0; return DIRECTIVE_END; }
<*>\\\n                     ;

L?\"                        { BEGIN(STRING); return STRING_START; }
<STRING>{
    \\([0-7]{1,3}|x{H}+|.)  return ESCAPE;
    [^"\\\n]+               return TEXT;
    \"                      {
                                BEGIN(INITIAL);
                                return STRING_END;
                            }
}
L?'(\\.|[^\\'\n])+'         return CHARACTER;

if|else|while|for|do        |
switch|case|break|return    return KEYWORD;
"int"|"char"|"void"         return TYPE;
^{L}({L}|{D})*/:            return LABEL;
{L}({L}|{D})*/[ \t]*"("     return CALLEE;
{L}({L}|{D})*               return IDENTIFIER;
0[xX]{H}+{IS}?              |
{D}+{IS}?                   return INTEGER;
{D}*"."{D}+({E})?[fFlL]?    return FLOAT;
";"$                        return LAST_SEMICOLON;
">>="|"<<="|"->"|"++"|"--"  |
[-+*/%&|^<>=!]=?            return OPERATOR;
[][(){};,.?:~]              return PUNCTUATION;
[[:space:]]                 ;
