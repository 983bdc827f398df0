/* Prose: the corners of the pattern syntax, and rules whose order matters. */
%option noyywrap

VOWEL       [aeiouAEIOU]
HEADING     ^#+
LAST_WORD   [a-z]+$

%%
{HEADING}                       return HEADING;
{LAST_WORD}                     return LAST_WORD;
(?i:the|an?)                    return ARTICLE;
[a-z]{2}                        return PAIR;
"of"|"off"                      return OFF;
[[:alpha:]]{-}[aeiou]{+}[y]     return CONSONANT;
{VOWEL}[a-z]{3,}                return PAIR;
[A-Z]?[a-z]*                    return WORD;
(?x: [0-9]+ /* the point */
     "." [0-9]+ )(?# a version) return VERSION;
"é"|—                           return ACCENTED;
a^b|\$$                         return ODD;
[]^-]+                          return BRACKETS;
[[:^graph:]]{-}[\200-\377]      ;
