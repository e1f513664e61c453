/* A summary for a pull request, in GitHub's Markdown. */
#ifndef DEEPREPAIR_REPORT_MARKDOWN_H
#define DEEPREPAIR_REPORT_MARKDOWN_H

#include "report/account.h"

void markdown_write(const Account *account, Buffer *out);

#endif
