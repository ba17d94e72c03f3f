/* Every mode that an EDID offers, from whichever of its many lists. */
#ifndef EDID_OFFERS_H
#define EDID_OFFERS_H

#include "edid/contents.h"
#include "timing/mode.h"

enum origin {
    ORIGIN_DETAILED,
    ORIGIN_DISPLAYID, /* a timing of type I, II, VI or VII */
    ORIGIN_ESTABLISHED,
    ORIGIN_DMT,
    ORIGIN_VIC,
    ORIGIN_HDMI_VIC,
    ORIGIN_CVT,
    ORIGIN_GTF,
    ORIGIN_RID, /* CTA-861's optimised video timing for a resolution id */
};

/* Valid only during the visit. */
struct offer {
    const struct mode *mode;
    enum origin origin;
    uint32_t id;               /* of a DMT, VIC, HDMI VIC or RID */
    const struct node *node;   /* the structure that offers it */
    const struct field *field; /* and its field, where that is a set or bitmap; else NULL */
    bool preferred;
    bool native;
    bool ycbcr420_only;
};

typedef void offer_visitor(void *context, const struct offer *offer);

/* Codes that no table or formula knows are left out. */
void visit_offers(const struct contents *contents, offer_visitor *visit, void *context);

#endif
