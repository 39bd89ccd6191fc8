declare module "virtual:engine" {
  export const starterUrl: string;
  export const restUrl: string;
}
