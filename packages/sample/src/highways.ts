/** The main roads of southern Sweden, by the towns along them. */
// biome-ignore format: a road reads better in rows than as one town a line.
export const HIGHWAYS: Readonly<Record<string, readonly string[]>> = {
  E4: [
    'Helsingborg', 'Åstorp', 'Örkelljunga', 'Markaryd', 'Ljungby', 'Värnamo', 'Vaggeryd', 'Jönköping', 'Huskvarna',
    'Gränna', 'Ödeshög', 'Mjölby', 'Linköping', 'Norrköping', 'Åby', 'Nyköping', 'Vagnhärad', 'Södertälje', 'Huddinge',
    'Stockholm', 'Sollentuna', 'Märsta', 'Uppsala', 'Tierp', 'Gävle',
  ],
  E6: [
    'Trelleborg', 'Vellinge', 'Malmö', 'Löddeköpinge', 'Landskrona', 'Helsingborg', 'Ängelholm', 'Laholm', 'Halmstad',
    'Falkenberg', 'Varberg', 'Frillesås', 'Kungsbacka', 'Mölndal', 'Göteborg', 'Kungälv', 'Stenungsund', 'Ljungskile',
    'Uddevalla', 'Munkedal', 'Tanumshede', 'Strömstad',
  ],
  E16: ['Gävle', 'Sandviken', 'Hofors', 'Falun', 'Borlänge'],
  E18: [
    'Årjäng', 'Grums', 'Karlstad', 'Kristinehamn', 'Karlskoga', 'Örebro', 'Arboga', 'Köping', 'Hallstahammar',
    'Västerås', 'Enköping', 'Bålsta', 'Sollentuna', 'Täby', 'Norrtälje',
  ],
  E20: [
    'Göteborg', 'Partille', 'Lerum', 'Alingsås', 'Vårgårda', 'Vara', 'Skara', 'Götene', 'Mariestad', 'Hova', 'Laxå',
    'Kumla', 'Örebro', 'Arboga', 'Kungsör', 'Eskilstuna', 'Strängnäs', 'Åkers Styckebruk', 'Södertälje',
  ],
  E22: [
    'Malmö', 'Lund', 'Hörby', 'Kristianstad', 'Sölvesborg', 'Karlshamn', 'Ronneby', 'Nättraby', 'Jämjö',
    'Kalmar', 'Mönsterås', 'Oskarshamn', 'Västervik', 'Gamleby', 'Valdemarsvik', 'Söderköping', 'Norrköping',
  ],
  E45: ['Göteborg', 'Älvängen', 'Lilla Edet', 'Trollhättan', 'Vänersborg', 'Mellerud', 'Åmål', 'Säffle', 'Grums'],
  E65: ['Malmö', 'Svedala', 'Skurup', 'Ystad'],
  'Road 21': ['Åstorp', 'Klippan', 'Perstorp', 'Hässleholm', 'Kristianstad'],
  'Road 23': ['Lund', 'Höör', 'Hässleholm', 'Osby', 'Älmhult', 'Växjö', 'Åseda', 'Hultsfred', 'Vimmerby', 'Kisa', 'Linköping'],
  'Road 25': ['Halmstad', 'Ljungby', 'Alvesta', 'Växjö', 'Lessebo', 'Nybro', 'Kalmar'],
  'Road 26': ['Halmstad', 'Hyltebruk', 'Gislaved', 'Jönköping', 'Mullsjö', 'Skövde', 'Mariestad', 'Gullspång', 'Kristinehamn'],
  'Road 27': ['Borås', 'Tranemo', 'Gislaved', 'Värnamo', 'Alvesta', 'Växjö', 'Tingsryd', 'Ronneby'],
  'Road 40': [
    'Göteborg', 'Landvetter', 'Bollebygd', 'Borås', 'Ulricehamn', 'Jönköping', 'Nässjö', 'Eksjö', 'Vimmerby', 'Västervik',
  ],
  'Road 41': ['Varberg', 'Kinna', 'Borås'],
  'Road 44': ['Uddevalla', 'Trollhättan', 'Grästorp', 'Lidköping', 'Götene'],
  'Road 50': ['Mjölby', 'Motala', 'Askersund', 'Kumla', 'Örebro', 'Lindesberg', 'Kopparberg', 'Ludvika', 'Borlänge'],
  'Road 56': ['Åby', 'Katrineholm', 'Eskilstuna'],
  'Road 70': ['Enköping', 'Sala', 'Avesta', 'Hedemora', 'Borlänge', 'Leksand', 'Rättvik', 'Mora'],
};
