/* report.html. It has no script: links and <details> do all, so a keyboard can too. */
#ifndef DEEPREPAIR_REPORT_PAGE_H
#define DEEPREPAIR_REPORT_PAGE_H

#include "report/account.h"

void page_write(const Account *account, Buffer *out);

/* Its two large sections. */
void page_write_patches(const Account *account, Buffer *out);
void page_write_suspicion(const Account *account, Buffer *out);

#endif
