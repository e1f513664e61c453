#include "base/file.h"
#include "project/formats/xml.h"
#include "support/scratch.h"
#include "support/test.h"

static const XmlElement *read_bytes(Scratch *scratch, Text bytes) {
    const char *path = scratch_path(scratch, "a.xml");
    const XmlElement *root;
    Error error;
    assert_ok(file_write(path, bytes, &error), &error);
    assert_ok(xml_read(path, &scratch->arena, &root, &error), &error);
    return root;
}

static const XmlElement *read_string(Scratch *scratch, const char *content) {
    return read_bytes(scratch, text_of(content));
}

TEST(elements_come_in_order_with_attributes_text_and_parents) {
    Scratch s = scratch_open();
    const XmlElement *a = read_string(&s, "<!-- <no> --><a x = \"1>2\"\n y='&quot;&#233;'> one"
                                          "<n:b>\n<c/><![CDATA[<two>]]> </n:b> &amp; <d/>3 </a>");
    assert_true(xml_is(a, "a"));
    assert_string_equal(xml_attribute(a, "x"), "1>2");
    assert_string_equal(xml_attribute(a, "y"), "\"é");
    assert_null(xml_attribute(a, "1>2"));
    assert_string_equal(a->text, "one & 3");

    const XmlElement *b = a->next;
    const XmlElement *c = b->next;
    const XmlElement *d = c->next;
    assert_string_equal(b->name, "n:b");
    assert_string_equal(b->text, "<two>");
    assert_string_equal(c->text, "");
    assert_null(d->next);
    assert_null(a->parent);
    assert_ptr_equal(c->parent, b);
    assert_ptr_equal(xml_ancestor(c, "a"), a);
    assert_null(xml_ancestor(c, "c"));
    assert_null(xml_ancestor(d, "n:b"));
    scratch_close(&s);
}

TEST(no_other_file_is_read) {
    Scratch s = scratch_open();
    scratch_write(&s, "part.xml", "<included/>");
    scratch_write(&s, "types.dtd", "<!ATTLIST a x CDATA 'default'><!ENTITY outer 'outer'>");
    const char *part = scratch_path(&s, "part.xml");
    const char *types = scratch_path(&s, "types.dtd");
    const XmlElement *a = read_string(
        &s, arena_format(&s.arena,
                         "<!DOCTYPE a SYSTEM '%s' [<!ENTITY own 'own'><!ENTITY part SYSTEM '%s'>"
                         "<!ENTITY %% types SYSTEM '%s'>%%types;]><a>&own;,&part;,&outer;</a>",
                         types, part, types));
    assert_string_equal(a->text, "own,,");
    assert_null(xml_attribute(a, "x"));
    assert_null(a->next);
    scratch_close(&s);
}

TEST(the_entities_of_html_that_maven_accepts_are_left_out) {
    Scratch s = scratch_open();
    assert_string_equal(read_string(&s, "<name>Laugst&oslash;l</name>")->text, "Laugstl");
    scratch_close(&s);
}

TEST(declared_encodings_are_converted_to_utf8) {
    static const struct {
        const char *mark, *encoding, *bytes, *text;
    } CASES[] = {
        {"", "ISO-8859-1", "\xE9", "é"},
        {"", "ISO8859_15", "\xA4", "€"},
        {"", "UTF8", "é", "é"},
        {"", "windows-1252", "\x80", "€"},
        {"", "Cp1252", "\x81\x80", "\uFFFD€"},
        {"", "Shift_JIS", "\x95\x5C\\", "表\\"},
        {"", "GBK", "\xD6\xD0", "中"},
        {"", "x-MacThai", "plain", "plain"},
        {"\xEF\xBB\xBF", "UTF-8", "é", "é"},
        {"\xEF\xBB\xBF", "windows-1252", "\x80", "€"},
    };
    Scratch s = scratch_open();
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const char *content =
            arena_format(&s.arena, "%s<?xml version='1.0' encoding='%s'?><a>%s</a>", CASES[i].mark,
                         CASES[i].encoding, CASES[i].bytes);
        assert_string_equal(read_string(&s, content)->text, CASES[i].text);
    }
    static const char WIDE[] = "\xFF\xFE<\0\xE9\0/\0>\0";
    assert_string_equal(read_bytes(&s, (Text){WIDE, sizeof WIDE - 1})->name, "é");
    scratch_close(&s);
}

TEST(a_malformed_file_is_refused_with_its_line) {
    static const char *const CASES[][2] = {
        {"<a>\n<b>\n</a>", "a.xml:3: malformed XML: mismatched tag"},
        {"<a>\n<b>", "a.xml:2: malformed XML: the file ends inside <b>"},
        {"<a/>\n<b/>", "a.xml:2: malformed XML"},
        {"<a>\n\n\xE9</a>", "a.xml:3: malformed XML"},
        {"<?xml version='1.0' encoding='GBK'?>\n<a>\n<b x=1/></a>", "a.xml:3: malformed XML"},
        {"", "a.xml:1: malformed XML"},
    };
    Scratch s = scratch_open();
    const XmlElement *root;
    Error error;
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        scratch_write(&s, "a.xml", CASES[i][0]);
        assert_false(xml_read(scratch_path(&s, "a.xml"), &s.arena, &root, &error));
        assert_contains(error.message, CASES[i][1]);
        assert_contains(error.hint, "Correct the XML");
        assert_true(CASES[i][0][0] ? root && xml_is(root, "a") : !root);
    }
    assert_false(xml_read(scratch_path(&s, "absent.xml"), &s.arena, &root, &error));
    assert_contains(error.message, "cannot read");
    scratch_close(&s);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(elements_come_in_order_with_attributes_text_and_parents),
        cmocka_unit_test(no_other_file_is_read),
        cmocka_unit_test(the_entities_of_html_that_maven_accepts_are_left_out),
        cmocka_unit_test(declared_encodings_are_converted_to_utf8),
        cmocka_unit_test(a_malformed_file_is_refused_with_its_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
