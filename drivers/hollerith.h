/*
 * The punches of the printable ASCII characters: the 029's, extended to lower case. A column has
 * row 12 in bit 11, then rows 11 and 0 to 8, and row 9 in bit 0. Host and guest read this header.
 *
 *     static const uint16_t punches[HOLLERITH_CHARACTERS] = {HOLLERITH_PUNCHES};
 */
#ifndef DRIVERS_HOLLERITH_H
#define DRIVERS_HOLLERITH_H

enum {
    CARD_COLUMNS = 80,
    HOLLERITH_CHARACTERS = 95,     /* from blank upward */
    HOLLERITH_END_OF_FILE = 00017, /* 6-7-8-9, in column 1 */
};

/* clang-format off */
#define HOLLERITH_PUNCHES \
    00000, 04006, 00006, 00102, 02102, 01042, 04000, 00022, /* blank ! " # $ % & ' */  \
    04022, 02022, 02042, 04012, 01102, 02000, 04102, 01400, /* ( ) * + , - . / */      \
    01000, 00400, 00200, 00100, 00040, 00020, 00010, 00004, /* 0 1 2 3 4 5 6 7 */      \
    00002, 00001, 00202, 02012, 04042, 00012, 01012, 01006, /* 8 9 : ; < = > ? */      \
    00042, 04400, 04200, 04100, 04040, 04020, 04010, 04004, /* @ A B C D E F G */      \
    04002, 04001, 02400, 02200, 02100, 02040, 02020, 02010, /* H I J K L M N O */      \
    02004, 02002, 02001, 01200, 01100, 01040, 01020, 01010, /* P Q R S T U V W */      \
    01004, 01002, 01001, 04202, 01202, 02202, 02006, 01022, /* X Y Z [ \ ] ^ _ */      \
    00402, 05400, 05200, 05100, 05040, 05020, 05010, 05004, /* ` a b c d e f g */      \
    05002, 05001, 06400, 06200, 06100, 06040, 06020, 06010, /* h i j k l m n o */      \
    06004, 06002, 06001, 03200, 03100, 03040, 03020, 03010, /* p q r s t u v w */      \
    03004, 03002, 03001, 05000, 06000, 03000, 03400,        /* x y z { | } ~ */
/* clang-format on */

#endif
