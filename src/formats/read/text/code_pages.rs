//! Tells legacy code pages apart. Letter statistics need more text than a small table has, so their guess
//! must also spell words in the alphabet of one language.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, ISO_8859_2, WINDOWS_1250, WINDOWS_1252, WINDOWS_1254, WINDOWS_1257};

use crate::{
    common::quoted,
    formats::read::{Answer, ReadError, Remedy},
};

/// French, German, Spanish, Portuguese, Italian, Catalan, Dutch, the Nordic languages, Icelandic.
const WESTERN: &str = "àâæçéèêëîïôœùûüÿ äöüßé áéíóúüñ áàâãçéêíóôõú àèéìòù àçéèíïòóúü éèëïöü åäöæøéü áðéíóúýþæö";
/// Polish, Czech, Slovak, Hungarian, Croatian and Slovene, Romanian.
const CENTRAL: &str = "ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíĺľňóôŕšťúýž áéíóöőúüű čćđšž ăâîşţ";
const TURKISH: &str = "çğıiöşüâî";
/// Lithuanian, Latvian, Estonian.
const BALTIC: &str = "ąčęėįšųūž āčēģīķļņšūž äöõüšž";

struct Decoding {
    encoding: &'static Encoding,
    text: String,
    alphabets: &'static str,
}

impl Decoding {
    /// A sign in the middle of a word, as in `Wiadomo³ci`, is a letter of another code page.
    fn has_signs_in_words(&self) -> bool {
        let is_sign = |c: char| !(c.is_ascii() || c.is_alphabetic() || c.is_whitespace() || "’‘´–—·…×".contains(c));
        let characters: Vec<char> = self.text.chars().collect();
        let is_inside = |run: &[char]| run[0].is_alphabetic() && is_sign(run[1]) && run[2].is_alphabetic();
        characters.windows(3).any(is_inside) || characters.iter().any(|c| ('\u{80}'..='\u{9f}').contains(c))
    }

    fn spells_one_language(&self) -> bool {
        let letters = self.text.chars().filter(|&c| !c.is_ascii() && c.is_alphabetic() && !"ªºµ".contains(c));
        let letters: Vec<char> = letters.filter_map(|c| c.to_lowercase().next()).collect();
        !self.has_signs_in_words()
            && self.alphabets.split(' ').any(|alphabet| letters.iter().all(|&letter| alphabet.contains(letter)))
    }

    fn answer(&self) -> Answer {
        let words = self.text.split(|c: char| c.is_ascii() && !c.is_ascii_alphabetic()).filter(|word| !word.is_ascii());
        let words: Vec<&str> = words.take(3).collect();
        Answer::new(quoted(&words.join(", ")), |options| options.encoding = Some(self.encoding.name().into()))
    }
}

pub fn choose(sample: &[u8]) -> Result<&'static Encoding, ReadError> {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, false);
    let guess = detector.guess(None, Utf8Detection::Deny);
    let decoding = |(encoding, alphabets): (&'static Encoding, &'static str)| Decoding {
        encoding,
        text: encoding.decode_without_bom_handling(sample).0.into(),
        alphabets,
    };
    let latin = [(WINDOWS_1250, CENTRAL), (ISO_8859_2, CENTRAL), (WINDOWS_1254, TURKISH), (WINDOWS_1257, BALTIC)];
    let western = decoding((WINDOWS_1252, WESTERN));
    let guessed = decoding(latin.into_iter().find(|&(encoding, _)| encoding == guess).unwrap_or((guess, "")));
    let mut rivals: Vec<Decoding> = latin.into_iter().map(decoding).filter(Decoding::spells_one_language).collect();
    rivals.retain(|rival| rival.text != western.text);
    rivals.dedup_by(|later, earlier| later.text == earlier.text);
    let guess_fits = rivals.iter().any(|rival| rival.text == guessed.text);
    let in_other_script = sample.windows(3).any(|run| run.iter().all(|byte| !byte.is_ascii()));

    let settled = match (guessed.text == western.text, western.spells_one_language()) {
        (_, false) if western.has_signs_in_words() && rivals.len() == 1 && !in_other_script => Some(rivals[0].encoding),
        // Turkish has its own letters just where Icelandic has.
        (_, true) if rivals.iter().any(|rival| rival.encoding == WINDOWS_1254) => None,
        (true, true) => Some(WINDOWS_1252),
        // Names from several Western languages fit no one alphabet.
        (true, false) => (rivals.is_empty() && !western.has_signs_in_words()).then_some(WINDOWS_1252),
        (false, true) => (!guess_fits && !in_other_script).then_some(WINDOWS_1252),
        (false, false) => (guess_fits || in_other_script).then_some(guess),
    };
    settled.ok_or_else(|| {
        let guessed = (!guess_fits && guessed.text != western.text).then_some(guessed);
        let answers = [western].iter().chain(&rivals).chain(&guessed).map(Decoding::answer).collect();
        ReadError::question(
            Remedy::ChooseEncoding,
            "the text is not UTF-8, and too short to tell its code page",
            answers,
        )
    })
}
