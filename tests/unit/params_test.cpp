#include <clocale>

#include "taper/params/level.hpp"
#include "taper/tests/support.hpp"

namespace taper::tests {
namespace {

TEST(Numbers, IntegersAreDecimalOrHex) {
  EXPECT_EQ(Natural::parse("010", "n"), 10);
  EXPECT_EQ(Natural::parse("000", "n"), 0);
  EXPECT_EQ(Natural::parse("0x0fF", "n"), 255);
  EXPECT_EQ(Natural::parse("18446744073709551616", "n"), Natural::power_of_two(64));
  for (const char* bad : {"", "0x", "1.0", "1e3", " 1", "1_000", "0b1", "12a"}) {
    EXPECT_TRUE(throws([&] { Natural::parse(bad, "n"); }, "not an integer")) << bad;
  }
  EXPECT_TRUE(throws([] { Natural::parse("-1", "n"); }, "negative"));
  EXPECT_TRUE(throws([] { Natural::parse(std::string(20'001, '1'), "n"); }, "limit is 20000"));
}

TEST(Numbers, RatiosAreExact) {
  for (const char* text :
       {"3.2", "16/5", "032/010", "3.200", "03.2", "32e-1", ".32E+1", "0x10/5"}) {
    EXPECT_EQ(Ratio::parse(text, "s"), Ratio(16, 5)) << text;
  }
  EXPECT_EQ(Ratio::parse("0.08", "s"), Ratio(2, 25));
  EXPECT_EQ(Ratio::parse("1e6", "s"), Ratio(1'000'000));
  EXPECT_EQ(Ratio::parse("0.1", "s").scaled(64), 0x1999999999999999U);
  for (const char* bad : {"", ".", "e5", "1e", "1/0", "1/", "3,2", "1.2.3", "1.5/2", "nan"}) {
    EXPECT_TRUE(throws([&] { Ratio::parse(bad, "s"); }, "not a finite decimal")) << bad;
  }
  EXPECT_TRUE(throws([] { Ratio::parse("1e999999999999999999999", "s"); }, "exponent of s"));
}

TEST(Numbers, RatiosPrintAsTheyAreRead) {
  for (const std::string text : {"0", "7", "3.2", "0.001", "1/3", "1/1099511627776"}) {
    EXPECT_EQ(Ratio::parse(text, "s").to_string(), text);
  }
}

TEST(Json, NumbersDoNotPassThroughADouble) {
  const Json json = Json::parse(R"({"sigma":3.2,"q":18446744073709551617,"long":1)" +
                                std::string(400, '0') + "}");
  EXPECT_EQ(json.at("sigma").as_ratio("sigma"), Ratio(16, 5));
  EXPECT_EQ(json.natural_at("q").to_string(), "18446744073709551617");
  EXPECT_EQ(json.natural_at("long").to_string().size(), 401);
}

TEST(Json, ALongNumberIsReadWholeAndABrokenOneRefused) {
  const std::string digits = "1" + std::string(19'999, '7');
  EXPECT_EQ(Json::parse("[" + digits + "]").as_array("").at(0).as_natural("n").to_string(), digits);
  const std::string numbers = R"([1e99999,"2.5\"3.5",-0.25E-7,18446744073709551616,7,0e0])";
  EXPECT_EQ(Json::parse("/* 1.5 \" */ // 2.5 \"\n" + numbers).dump(), numbers);
  for (const std::string bad : {"1.", "1.5.2", "01.5", "1e", "-.5", "1e+-2", "1.5-", "[1.5 2.5]"}) {
    EXPECT_TRUE(throws([&] { Json::parse(bad); }, "not valid JSON")) << bad;
  }
}

TEST(Json, IgnoresTheHostsLocale) {
  const Sandbox sandbox;
  ASSERT_EQ(sandbox.run("localedef -i de_DE -f ISO-8859-1 ./de_DE").status, 0);
  ::setenv("LOCPATH", sandbox.path("").c_str(), 1);
  const bool has_comma =
      std::setlocale(LC_ALL, "de_DE") != nullptr && *std::localeconv()->decimal_point == ',';
  const Json number = Json::parse("3.2");
  const std::string written = Json(3.25).dump();
  const double value = has_comma ? number.as_double("sigma") : 0;
  std::setlocale(LC_ALL, "C");
  ::unsetenv("LOCPATH");
  ASSERT_TRUE(has_comma);
  EXPECT_EQ(number.as_ratio("sigma"), Ratio(16, 5));
  EXPECT_EQ(value, 3.2);
  EXPECT_EQ(written, "3.25");
}

TEST(Json, WritesWhatItReads) {
  const std::string text = R"({"a":[1,-2.5e3,true,null,{}],"b\n":"\"x\"","c":[]})";
  EXPECT_EQ(Json::parse(text).dump(), text);
  EXPECT_EQ(Json::parse("\xef\xbb\xbf // note\r\n" + Json::parse(text).dump(true)).dump(), text);
}

TEST(Json, RefusesWhatIsAmbiguousOrHuge) {
  EXPECT_TRUE(throws([] { Json::parse(R"({"q":2,"q":3})"); }, "\"q\" appears twice"));
  EXPECT_TRUE(throws([] { Json::parse("{} {}"); }, "not valid JSON"));
  EXPECT_TRUE(throws([] { Json::parse(std::string("{}\0{", 4)); }, "NUL"));
  EXPECT_TRUE(throws([] { Json::parse(std::string(100'000, '[')); }, "deeper than 32"));
  EXPECT_TRUE(
      throws([] { Json::parse(R"({"bond":1})").allow_only({"bound"}); }, "unknown key \"bond\""));
}

TEST(BitString, IsLittleEndian) {
  BitString bits = BitString::from_field(0b101, 3);
  bits.append_field(0xff00000000000001, 64);
  bits.append(BitString::from_field(0xff, 1));
  EXPECT_EQ(bits.to_hex(), "0d000000000000f80f");
  EXPECT_EQ(bits, BitString::from_hex("0D000000000000F80F", 68, "x"));
  EXPECT_EQ(bits.field(3, 64), 0xff00000000000001);
  EXPECT_EQ(bits.slice(58, 10).to_hex(), "fe03");
  EXPECT_THROW(bits.slice(60, 9), std::out_of_range);
}

TEST(BitString, AppendsItself) {
  BitString bits = BitString::from_hex("ffffffffffffffff05", 67, "x");
  const BitString copy = bits;
  bits.append(bits);
  EXPECT_EQ(bits.slice(67, 67), copy);
}

TEST(BitString, RefusesBadHex) {
  EXPECT_TRUE(throws([] { BitString::from_hex("0f0", 12, "key"); },
                     "key has 3 hex digits; its 12 bits need 4"));
  EXPECT_TRUE(throws([] { BitString::from_hex("0g00", 12, "key"); }, "not hex at character 2"));
  EXPECT_TRUE(throws([] { BitString::from_hex("00x0", 12, "key"); }, "not hex at character 3"));
  EXPECT_TRUE(throws([] { BitString::from_hex("0010", 12, "key"); }, "unused high bit"));
}

TEST(Level, RefusesWhatItCannotFill) {
  EXPECT_EQ(padded_shape({5, 7, 3}, {2, 4, 24}), (FamilyShape{34, 28, 24}));
  EXPECT_TRUE(
      throws([] { padded_shape({5, 7, 3}, {2, 4, 25}); }, "out_bits = 25 is above the 24 bits"));
  EXPECT_TRUE(throws([] { padded_shape({5, 7, 3}, {0, 4, 1}); }, "keys = 0"));
  EXPECT_TRUE(throws([] { padded_shape({5, 7, 3, false}, {1, 1, 1}); }, "power of two"));
  EXPECT_TRUE(
      throws([] { padded_shape({1ULL << 32, 1, 1}, {1ULL << 32, 1, 1}); }, "limit is 1 GiB"));
}

}  // namespace
}  // namespace taper::tests
