/* Adds a method at the end of a class. */
#ifndef DEEPREPAIR_JAVA_REWRITING_MEMBER_INSERTION_H
#define DEEPREPAIR_JAVA_REWRITING_MEMBER_INSERTION_H

#include "base/text.h"

/* Appends the file with the method in it, indented and with line endings as the class has them. The
 * file may be in any encoding that extends ASCII. The method has a tab for each level of
 * indentation. False if the file has no class of that binary name. */
bool member_insert(Text file, Text class_name, Text method, Buffer *out);

#endif
